// Count the packed dishes of at least each size in closed form, and add up these layers.
long ge6 = min(c6, b6);
long ge5 = min(c6 + c5, b6);
long ge4 = min(ge5 + c4, b4 + b6);
long ge3 = min(ge4 + c3, b4 + b6);
long ge2 = min(ge3 + c2, b2 + b4 + b6);
long six = b6 - max(ge5, ge3 - b4);
long four = max(0, b4 - (ge3 - ge5));
long twos = ge2 - ge3;
long room = b1 + b2 + 2 * four + 3 * six;
long taken = twos <= b2 ? twos : 2 * twos - b2;
long ge1 = ge2 + min(c1, room - taken);
return ge1 + ge2 + ge3 + ge4 + ge5 + ge6;
