// gmsh -2 plate-upper.geo
// The upper half of the NAFEMS T4 plate, in coarse quadrilaterals.
Point(1) = {0, 0.5, 0, 0.04};
Point(2) = {0.6, 0.5, 0, 0.04};
Point(3) = {0.6, 1, 0, 0.04};
Point(4) = {0, 1, 0, 0.04};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Recombine Surface{1};

Physical Surface("steel") = {1};
Physical Curve("cooled") = {2, 3};
