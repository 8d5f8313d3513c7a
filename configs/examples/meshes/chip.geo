// gmsh -3 chip.geo
// A die of 12 x 12 x 2 mm in hexahedra, on the middle of the sink.
Point(1) = {14, 14, 4};
edge[] = Extrude {12, 0, 0} { Point{1}; Layers{9}; };
face[] = Extrude {0, 12, 0} { Curve{edge[1]}; Layers{9}; Recombine; };
die[] = Extrude {0, 0, 2} { Surface{face[1]}; Layers{2}; Recombine; };

Physical Volume("silicon") = {die[1]};
