#!/bin/bash
# Runs as root in a fresh Debian that holds /first.deb, /next.deb and /lines.frustum.
# shellcheck disable=SC2016
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive LC_ALL=C.UTF-8

step() { echo "== $1"; }
install() { apt-get install -qq --no-install-recommends "$@" >/dev/null; }
as_user() { su lecturer --login --shell /bin/bash --command "set -euo pipefail; export LC_ALL=C.UTF-8; $1"; }
on_desktop() { as_user "export DISPLAY=:7; $1"; }

step 'Install it with only what it depends on'
apt-get update -qq
install /first.deb
useradd --create-home lecturer
test "$(readlink -f /usr/bin/frustum-lab)" = /opt/frustum-lab/frustum-lab
test -z "$(ldd /opt/frustum-lab/frustum-lab | grep 'not found' || true)"
as_user 'cp /lines.frustum "Lecture 2 é.frustum"'

step 'Trace and explain with no display'
as_user 'frustum-lab trace Lecture*.frustum --json' | grep -c '"ndc"'
as_user 'echo 1 0 0 0 0 1 0 0 0 0 -1.5 -5 0 0 -1 0 | frustum-lab explain -' | grep 'sound OpenGL'
as_user '! frustum-lab export Lecture*.frustum -o lines.mp4 2>&1' | grep xvfb-run

step 'Open a lesson by its file association, in the sandbox'
install xvfb openbox wmctrl libglib2.0-bin desktop-file-utils procps
desktop-file-validate /usr/share/applications/frustum-lab.desktop
grep -x 'Name=Frustum Lab' /usr/share/applications/frustum-lab.desktop
test -f /usr/share/icons/hicolor/48x48/apps/frustum-lab.png
grep '<comment>Frustum Lab' /usr/share/mime/application/x-frustum-lab.xml
Xvfb :7 -ac -nolisten tcp -screen 0 1400x900x24 &
until DISPLAY=:7 timeout 1 openbox || [ $? = 124 ]; do sleep 1; done
DISPLAY=:7 openbox &

wait_for_window() {
  for _ in $(seq 60); do
    if DISPLAY=:7 wmctrl -lG 2>/dev/null | grep -- "$1"; then return; fi
    sleep 1
  done
  return 1
}
close_window() {
  DISPLAY=:7 wmctrl -c 'Frustum Lab'
  timeout 30 sh -c 'while pgrep -u lecturer -r DRS frustum-lab >/dev/null; do sleep 1; done'
}
on_desktop 'setsid gio open Lecture*.frustum >/dev/null 2>&1'
wait_for_window 'Lecture 2 é.frustum – Frustum Lab'
renderer=$(pgrep --newest --full -- --type=renderer)
grep -P 'Seccomp:\t2' "/proc/$renderer/status"
DISPLAY=:7 wmctrl -r 'Frustum Lab' -e 0,60,60,1010,707
wait_for_window ' 1010 707 '
close_window
grep 'Lecture 2' '/home/lecturer/.config/Frustum Lab/settings.json'

step 'Export it'
on_desktop 'frustum-lab export Lecture*.frustum -o lines.mp4 --size 640x360 --fps 10 --to 1'
test -z "$(find /tmp -user lecturer)"

step 'Upgrade, and find the window as it was left'
install /next.deb
test "$(dpkg-query --show --showformat '${Version}' frustum-lab)" = 99.0.0
on_desktop 'setsid frustum-lab >/dev/null 2>&1 &'
wait_for_window ' 1010 707 .*Frustum Lab'
close_window

step 'Remove it'
apt-get purge -qq frustum-lab >/dev/null
test -z "$(find /usr /etc -name '*frustum*')"
test -f '/home/lecturer/.config/Frustum Lab/settings.json'
