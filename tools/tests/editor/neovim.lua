-- What a user does to sum.y in Neovim. The status tells whether each step had its effect.

---@param what string
---@param condition fun(): boolean
local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

---@return string
local function messages()
  local texts = {} ---@type string[]
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    table.insert(texts, diagnostic.message)
  end
  return table.concat(texts, "\n")
end

local function edit()
  vim.api.nvim_buf_set_lines(0, 8, 8, true, { "    | expr '*' expr { $1 * $3 }" })
  await("a conflict with its example", function()
    return messages():find("shift/reduce conflict", 1, true) ~= nil
      and messages():find("expr '*' expr •", 1, true) ~= nil
  end)

  vim.api.nvim_buf_set_lines(0, 8, 9, true, {})
  await("the conflict to go", function()
    return messages() == ""
  end)

  vim.api.nvim_win_set_cursor(0, { 2, 14 })
  vim.lsp.buf.rename("INTEGER")
  await("the new name", function()
    return vim.fn.getline(2):find("INTEGER") ~= nil
  end)
  vim.cmd("wall")
end

local is_done, reason = pcall(edit)
if not is_done then
  io.stderr:write(tostring(reason), "\n", messages(), "\n")
end
vim.cmd(is_done and "qall!" or "cquit")
