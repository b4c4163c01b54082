// Starts `cargo ryacc lsp` for the specs that are open.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("ryacc");
  const client = new LanguageClient(
    "ryacc",
    { command: settings.get("server", "cargo-ryacc"), args: ["lsp"] },
    {
      documentSelector: ["lex", "yacc"].flatMap((language) =>
        ["file", "untitled"].map((scheme) => ({ language, scheme })),
      ),
      initializationOptions: { checkOnSave: settings.get("checkOnSave", true) },
    },
  );
  context.subscriptions.push(client);
  await client.start();
};
