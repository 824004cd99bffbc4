// Gopal and Trefethen's L-shape.
xs[] = {0, 2, 2, 1, 1, 0};
ys[] = {0, 0, 1, 1, 2, 2};
Include "polygon.geo";
Physical Curve("all", 7) = {1:6};
