---@param n integer
---@return integer
local function fibonacci(n)
  if n < 2 then return n else return fibonacci(n - 1) + fibonacci(n - 2) end
end
local size = io.read("n") ---@type integer
local sum = 0
for _ = 1, size do sum = sum + fibonacci(20) end
io.write(sum)
