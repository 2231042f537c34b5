//! `cargo xtask serve`: builds the site and serves it to this computer alone.

use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use tiny_http::{Header, Request, Response, Server};

use crate::compile::Profile;
use crate::files;
use crate::folders::Folders;
use crate::site::{self, Parts};

const RELEASE_PORT: u16 = 8080;
/// Another port is another origin, out of reach of a release build's offline copy.
const DEV_PORT: u16 = 8081;
const ANY_FREE_PORT: u16 = 0;

pub fn run(folders: &Folders, mut options: &[&str]) -> Result<()> {
    let (mut profile, mut parts, mut usual_port) = (Profile::Release, Parts::Whole, RELEASE_PORT);
    let mut chosen_port = None;
    while !options.is_empty() {
        options = match options {
            ["--dev", rest @ ..] => {
                (profile, parts, usual_port) = (Profile::Dev, Parts::Online, DEV_PORT);
                rest
            }
            ["--port", port, rest @ ..] => {
                chosen_port = Some(port.parse().context("--port takes a number up to 65535")?);
                rest
            }
            _ => bail!("serve takes --dev and --port N, but not `{}`", options.join(" ")),
        };
    }
    site::build(folders, profile, parts)?;

    let server = match chosen_port {
        Some(port) => listen(port)?,
        None => listen(usual_port).or_else(|_| listen(ANY_FREE_PORT))?,
    };
    println!("Shay is at http://{}/ (Ctrl+C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        let dist = folders.dist();
        // A slow reader must not hold up the others, and one that has gone away is no fault of ours.
        std::thread::spawn(move || answer(request, &dist).ok());
    }
    Ok(())
}

fn listen(port: u16) -> Result<Server> {
    Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}"))
}

fn answer(request: Request, dist: &Path) -> std::io::Result<()> {
    let found = file_for(request.url()).and_then(|name| Some((files::read(&dist.join(&name)).ok()?, name)));
    let Some((body, name)) = found else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let mut response = Response::from_data(body);
    for (field, value) in [("Content-Type", files::media_type(&name)), ("Cache-Control", "no-cache")] {
        if let Ok(header) = Header::from_bytes(field, value) {
            response.add_header(header);
        }
    }
    request.respond(response)
}

/// The file that an address names, unless it would lie outside the site.
fn file_for(address: &str) -> Option<PathBuf> {
    let path = address.split('?').next()?.strip_prefix('/')?;
    let path = if path.is_empty() { "index.html" } else { path };
    let is_plain_name =
        |part: &str| !part.is_empty() && !part.starts_with('.') && !part.contains(['\\', ':']);
    path.split('/').all(is_plain_name).then(|| path.into())
}

#[cfg(test)]
mod tests {
    use super::file_for;

    #[test]
    fn an_address_names_a_file_of_the_site() {
        assert_eq!(file_for("/?embed"), Some("index.html".into()));
        assert_eq!(file_for("/engine/shay.js?v=12"), Some("engine/shay.js".into()));
    }

    #[test]
    fn no_address_leaves_the_site() {
        for address in
            ["/../Cargo.toml", "/engine/../../Cargo.toml", "//elsewhere", "/C:/x", "/a\\..\\..\\x", "*"]
        {
            assert_eq!(file_for(address), None, "{address}");
        }
    }
}
