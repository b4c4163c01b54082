-- Appending with `..` takes quadratic time in Lua, so the pieces go into a table.
local size = io.read("n") ---@type integer
local pieces = {} ---@type string[]
for i = 1, size do pieces[i] = "<" .. i .. ">" end
io.write(table.concat(pieces))
