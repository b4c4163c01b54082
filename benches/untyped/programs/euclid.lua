---@param a integer
---@param b integer
---@return integer
local function gcd(a, b)
  while a ~= b do
    if a > b then a = a - b else b = b - a end
  end
  return a
end
local size = io.read("n") ---@type integer
local sum = 0
for i = 1, size do sum = sum + gcd(1000000 + i, 1700000 - i) end
io.write(sum)
