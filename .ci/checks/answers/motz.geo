// Motz's problem: u = 0 on the side 1, u = 500 on the side 3, and no flux elsewhere.
xs[] = {-1, 0, 1, 1, -1};
ys[] = {0, 0, 0, 1, 1};
Include "polygon.geo";
