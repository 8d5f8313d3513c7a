// gmsh -2 plate-lower.geo
// The lower half of the NAFEMS T4 plate, finest where the hot side meets the cooled one.
Point(1) = {0, 0, 0, 0.03};
Point(2) = {0.6, 0, 0, 0.004};
Point(3) = {0.6, 0.5, 0, 0.02};
Point(4) = {0, 0.5, 0, 0.03};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

Physical Surface("steel") = {1};
Physical Curve("hot") = {1};
Physical Curve("cooled") = {2};
