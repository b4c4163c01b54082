-- Starts `cargo ryacc lsp` for .l and .y files. Copy this file to ~/.config/nvim/plugin/.

local client ---@type integer?

vim.api.nvim_create_autocmd("FileType", {
  pattern = { "lex", "yacc" },
  ---@param event { buf: integer }
  callback = function(event)
    local config = { name = "ryacc", cmd = { "cargo-ryacc", "lsp" } }
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
    else -- Neovim 0.7
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
