// Cook's membrane: fixed at the side 4, sheared at the side 2.
xs[] = {0, 48, 48, 0};
ys[] = {0, 44, 60, 44};
Include "polygon.geo";
