local size = io.read("n") ---@type integer
local steps = 0
for start = 1, size do
  local n = 1000000 + start
  while n ~= 1 do
    if n % 2 == 0 then n = n // 2 else n = 3 * n + 1 end
    steps = steps + 1
  end
end
io.write(steps)
