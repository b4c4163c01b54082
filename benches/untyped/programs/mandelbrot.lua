local size = io.read("n") ---@type integer
local total = 0
for row = 0, size - 1 do
  for column = 0, 199 do
    local real, imaginary = column / 80 - 2, 2 * row / size - 1
    local x, y, steps = 0.0, 0.0, 0
    while steps < 100 and x * x + y * y <= 4.0 do
      local next = x * x - y * y + real
      y = 2.0 * x * y + imaginary
      x = next
      steps = steps + 1
    end
    total = total + steps
  end
end
io.write(total)
