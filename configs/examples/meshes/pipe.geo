// gmsh -2 pipe.geo
// The wall of the pipe, in millimetres.
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 50};
Circle(2) = {0, 0, 0, 57};
Curve Loop(1) = {1};
Curve Loop(2) = {2};
Plane Surface(1) = {2, 1};
Mesh.MeshSizeMax = 3;

Physical Surface("steel") = {1};
Physical Curve("bore") = {1};
