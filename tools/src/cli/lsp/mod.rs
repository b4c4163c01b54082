//! `cargo ryacc lsp`: the Language Server Protocol over [`ryacc_tools::editor`].
//!
//! One thread owns all state, and answers requests at once. Diagnostics take longer, so other threads
//! find them and send them back as events. Those of a text that has changed since are dropped.

mod convert;
mod documents;
mod requests;
mod rustc;
mod server;

use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;

use lsp_server::Connection;
use ryacc_spec::Error;
use serde_json::json;

use server::{Event, Server};

#[derive(clap::Args)]
pub struct Arguments {
    /// Accepted for the clients that pass it: there is no other transport
    #[arg(long)]
    stdio: bool,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let failed = |error: &dyn std::fmt::Display| {
            Error::from(ryacc_spec::error(
                "protocol",
                format!("the language client failed: {error}"),
            ))
        };
        let (connection, threads) = Connection::stdio();
        let (id, parameters) = connection.initialize_start().map_err(|error| failed(&error))?;
        let about = json!({ "name": "cargo-ryacc", "version": env!("CARGO_PKG_VERSION") });
        let answer = json!({ "capabilities": requests::capabilities(), "serverInfo": about });
        connection.initialize_finish(id, answer).map_err(|error| failed(&error))?;

        let Connection { sender, receiver } = connection;
        let (events, inbox) = mpsc::channel();
        let from_client = events.clone();
        thread::spawn(move || {
            receiver
                .into_iter()
                .try_for_each(|message| from_client.send(Event::Message(message)))?;
            from_client.send(Event::Disconnected)
        });

        let checks_on_save = parameters["initializationOptions"]["checkOnSave"] != false;
        let send = Box::new(move |message| _ = sender.send(message));
        let was_shut_down = Server::new(send, events, checks_on_save).serve(inbox);
        threads.join().map_err(|error| failed(&error))?;
        Ok(if was_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}
