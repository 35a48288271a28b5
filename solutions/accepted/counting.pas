{ Counts the dishes of each size and packs the 6s down to the 2s, each into the smallest box that
  fits. The 1s then take whatever room is left. }
program Counting;

var
  dishes, boxes: array[1..6] of int64;
  buffer: array[0..65535] of char;
  n, i, size: longint;
  total, room: int64;

{ Puts as many dishes of this size as possible into boxes of this capacity, and says how many. }
function Put(size, capacity: longint): longint;
var
  times: longint;
begin
  times := dishes[size];
  if boxes[capacity] < times then times := boxes[capacity];
  dec(dishes[size], times);
  dec(boxes[capacity], times);
  inc(total, times * size);
  Put := times;
end;

begin
  SetTextBuf(input, buffer);
  read(n, boxes[1], boxes[2], boxes[4], boxes[6]);
  for i := 1 to n do
  begin
    read(size);
    inc(dishes[size]);
  end;

  total := 0;
  Put(6, 6);
  Put(5, 6);
  Put(4, 4);
  Put(4, 6);
  Put(3, 4);
  Put(3, 6);
  Put(2, 2);
  Put(2, 4);
  { A 2 in a 6-box leaves room for a 1. }
  room := Put(2, 6);
  inc(room, boxes[1] + boxes[2] + 2 * boxes[4] + 3 * boxes[6]);
  if dishes[1] < room then room := dishes[1];
  writeln(total + room);
end.
