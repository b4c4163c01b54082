local step, gravity = 0.001, 1.5
---@param x number
---@param y number
---@return number
local function pull_at(x, y) return gravity * step / (x * x + y * y) ^ 1.5 end
local size = io.read("n") ---@type integer
local x, y, dx, dy, years = 1.0, 0.0, 0.0, 1.0, 0
for _ = 1, size do
  local pull = pull_at(x, y)
  dx = dx - x * pull
  dy = dy - y * pull
  local before = y
  x = x + dx * step
  y = y + dy * step
  if before < 0 and y >= 0 then years = years + 1 end
end
io.write(years)
