// gmsh -2 joukowski-far.geo
// The gas from 5 to 60.
Point(1) = {0, 0, 0};
Point(2) = {0, 5, 0, 0.9};
Point(3) = {0, -5, 0, 0.9};
Point(4) = {0, 60, 0, 14};
Point(5) = {0, -60, 0, 14};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 2};
Circle(3) = {4, 1, 5};
Circle(4) = {5, 1, 4};
Curve Loop(1) = {1, 2};
Curve Loop(2) = {3, 4};
Plane Surface(1) = {2, 1};

Physical Surface("gas") = {1};
