#!/bin/sh
set -e
app=/opt/frustum-lab

update-alternatives --install /usr/bin/frustum-lab frustum-lab "$app/frustum-lab" 100

# Chromium turns to this helper where users may not make namespaces. Root may, so it cannot be tested from here.
chmod 4755 "$app/chrome-sandbox"

# Ubuntu 24.04 allows namespaces to programs with a profile. An older AppArmor cannot read ours, and needs none.
profile=$app/resources/apparmor-profile
if apparmor_status --enabled 2>/dev/null && apparmor_parser --skip-kernel-load "$profile" >/dev/null 2>&1; then
  cp "$profile" /etc/apparmor.d/frustum-lab
  ischroot || apparmor_parser --replace /etc/apparmor.d/frustum-lab || true
fi
