local size = io.read("n") ---@type integer
local light, cars = "red", 0
for _ = 1, size do
  if light == "red" then
    light = "green"
  elseif light == "green" then
    light = "amber"
    cars = cars + 3
  else
    light = "red"
    cars = cars + 1
  end
end
io.write(cars)
