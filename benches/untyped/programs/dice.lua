local size = io.read("n") ---@type integer
local state, sum = 1, 0
for _ = 1, size do
  state = state * 48271 % 2147483647
  sum = sum + state % 6 + 1
end
io.write(sum)
