export const forty = 40;
