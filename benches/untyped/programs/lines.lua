local size = io.read("n") ---@type integer
local greatest = ""
for i = 1, size do
  local line = "row " .. i .. ":"
  for j = 1, 10 do line = line .. " " .. i * j end
  if line > greatest then greatest = line end
end
io.write(greatest)
