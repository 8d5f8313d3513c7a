// gmsh -2 soil.geo
// Sand, a dipping bed of clay, and gravel, in metres. A weir stands between x = 50 and x = 70.
Point(1) = {0, 0, 0, 4};
Point(2) = {50, 0, 0, 1};
Point(3) = {70, 0, 0, 1};
Point(4) = {120, 0, 0, 4};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};

// The foot of each layer, on the left and on the right.
left[] = {-8, -12, -30};
right[] = {-14, -17, -30};
For i In {0:2}
  Point(10 + i) = {0, left[i], 0, 3};
  Point(20 + i) = {120, right[i], 0, 3};
  Line(10 + i) = {i == 0 ? 1 : 9 + i, 10 + i};
  Line(20 + i) = {i == 0 ? 4 : 19 + i, 20 + i};
  Line(30 + i) = {10 + i, 20 + i};
EndFor
Curve Loop(1) = {10, 30, -20, -3, -2, -1};
Curve Loop(2) = {11, 31, -21, -30};
Curve Loop(3) = {12, 32, -22, -31};
For i In {1:3}
  Plane Surface(i) = {i};
EndFor

Physical Surface("sand") = {1};
Physical Surface("clay") = {2};
Physical Surface("gravel") = {3};
Physical Curve("upstream") = {1};
Physical Curve("downstream") = {3};
