local write = io.write
---@param disks integer
---@param from string
---@param to string
---@param spare string
local function move(disks, from, to, spare)
  if disks > 0 then
    move(disks - 1, from, spare, to)
    write(disks)
    write(from .. " to " .. to .. "; ")
    move(disks - 1, spare, to, from)
  end
end
local size = io.read("n") ---@type integer
for _ = 1, size do move(10, "left", "right", "middle") end
