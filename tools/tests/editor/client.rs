//! The least of a language client, on the real binary.

use std::ffi::OsStr;
use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Client {
    pub server: Child,
    output: BufReader<ChildStdout>,
    /// The parameters of the notifications that came while an answer was awaited.
    unread: Vec<Value>,
    last_id: i32,
}

pub fn uri(path: &Path) -> String {
    format!("file://{}", path.display()).replace(' ', "%20")
}

impl Client {
    pub fn start(program: impl AsRef<OsStr>) -> Self {
        let mut server = Command::new(program)
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut client = Self { server, output, unread: Vec::new(), last_id: 0 };
        client.request("initialize", json!({ "capabilities": {} })).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(Notification::new(method.into(), parameters).into());
    }

    /// The result, or the error's code.
    pub fn request(&mut self, method: &str, parameters: Value) -> Result<Value, i32> {
        self.last_id += 1;
        self.send(Request::new(self.last_id.into(), method.into(), parameters).into());
        loop {
            if let Some(result) = self.receive() {
                return result;
            }
        }
    }

    pub fn ask(&mut self, question: &str, uri: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({ "uri": uri });
        self.request(&format!("textDocument/{question}"), parameters).unwrap()
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        let item = json!({ "uri": uri, "languageId": "yacc", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub fn change(&mut self, uri: &str, version: i32, text: &str) {
        let document = json!({ "uri": uri, "version": version });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", change);
    }

    /// The parameters of the next notification.
    pub fn published(&mut self) -> Value {
        while self.unread.is_empty() {
            self.receive();
        }
        self.unread.remove(0)
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Option<Result<Value, i32>> {
        match Message::read(&mut self.output).unwrap().expect("the server is running") {
            Message::Response(response) => {
                return Some(response.response_result.map_err(|it| it.code));
            }
            Message::Notification(notification) => self.unread.push(notification.params),
            Message::Request(request) => panic!("unexpected {request:?}"),
        }
        None
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.server.stdin = None;
        _ = self.server.wait();
    }
}
