---@param n integer
---@return boolean
local function is_prime(n)
  local divisor = 2
  while divisor * divisor <= n and n % divisor ~= 0 do divisor = divisor + 1 end
  return divisor * divisor > n
end
local size = io.read("n") ---@type integer
local count = 0
for i = 1, size do
  if is_prime(1000000 + i) then count = count + 1 end
end
io.write(count)
