// Included after xs[] and ys[]: a polygon whose side i, from 1, is the physical curve i.
count = #xs[];
For i In {1:count}
  Point(i) = {xs[i - 1], ys[i - 1], 0};
EndFor
For i In {1:count}
  Line(i) = {i, i % count + 1};
  Physical Curve(i) = {i};
EndFor
Curve Loop(1) = {1:count};
Plane Surface(1) = {1};
Physical Surface(1) = {1};
