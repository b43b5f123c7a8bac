-- Drives the server from Neovim's own client, and writes what it saw to seen.json.
local function await(what, condition)
  assert(vim.wait(60000, condition, 20), 'no ' .. what)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function ask(method, params)
  return select(2, next(vim.lsp.buf_request_sync(0, method, params, 60000))).result
end

local ok, failure = pcall(function()
  local client = vim.lsp.start_client({ name = 'altschema', cmd = { vim.env.NODE, vim.env.MAIN, 'lsp' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, client)
  await('first report', function() return #vim.diagnostic.get(0) > 0 end)
  assert(#errors() == 0, 'an error before the edit')

  vim.cmd('4s/#Pet/#Toi/')
  await('diagnostic', function() return #errors() == 1 end)
  local seen = { message = errors()[1].message, labels = {} }

  vim.fn.cursor(4, vim.fn.getline(4):find('#') + 1)
  for _, item in ipairs(ask('textDocument/completion', vim.lsp.util.make_position_params(0, 'utf-16'))) do
    table.insert(seen.labels, item.label)
  end

  local params = vim.lsp.util.make_range_params(0, 'utf-16')
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask('textDocument/codeAction', params)[1].edit, 'utf-16')
  await('clean report', function() return #errors() == 0 end)
  vim.cmd('silent write')
  vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
end)

if not ok then io.stderr:write(failure) end
vim.cmd(ok and 'quitall!' or 'cquit')
