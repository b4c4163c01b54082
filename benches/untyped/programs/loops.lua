local size = io.read("n") ---@type integer
local sum = 0
for i = 1, size do
  for j = 1, 1000 do sum = sum + i * j - j end
end
io.write(sum)
