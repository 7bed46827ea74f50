//! Asks the settings portal of a Linux desktop whether it is dark. The window system does not know.

use zbus::blocking::{Connection, Proxy};
use zbus::zvariant::{OwnedValue, Value};

const SETTING: (&str, &str) = ("org.freedesktop.appearance", "color-scheme");

/// The portal wraps its answer in one variant or two. 1 is dark, 2 is light, and 0 is no preference.
fn is_dark(value: &Value) -> bool {
    match value {
        Value::Value(inner) => is_dark(inner),
        other => *other == Value::U32(1),
    }
}

/// Returns only when the session's bus is gone, or was never there.
pub fn watch_darkness(report: &dyn Fn(bool)) -> zbus::Result<()> {
    let bus = Connection::session()?;
    let portal = Proxy::new(
        &bus,
        "org.freedesktop.portal.Desktop",
        "/org/freedesktop/portal/desktop",
        "org.freedesktop.portal.Settings",
    )?;
    // Listening comes first, so that no change falls between it and the question.
    let changes = portal.receive_signal_with_args("SettingChanged", &[(0, SETTING.0), (1, SETTING.1)])?;
    if let Ok(value) = portal.call::<_, _, OwnedValue>("Read", &SETTING) {
        report(is_dark(&value));
    }
    for change in changes {
        let (_, _, value): (String, String, OwnedValue) = change.body().deserialize()?;
        report(is_dark(&value));
    }
    Ok(())
}
