self.forty = 40;
