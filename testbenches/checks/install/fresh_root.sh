#!/usr/bin/env bash
# fresh_root.sh FOLDER: makes a minimal Debian 12 there, with this computer's package sources. In it,
# it installs the .deb and uses it, and then runs the README's two commands on the last commit.
# It needs root and takes a quarter of an hour, so ./run check leaves it out.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
fresh=${1:?usage: fresh_root.sh FOLDER}

# shellcheck disable=SC2016 # These are apt's own placeholders.
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Release: bookworm' | sort -u | head -n 1)
debootstrap --variant=minbase --include=ca-certificates bookworm "$fresh" "$mirror" >/dev/null
cp -r /etc/apt/apt.conf.d "$fresh/etc/apt/"
git clone --quiet "file://$root" "$fresh/crtsim"
"$root/run" package
cp "$root"/build/crtsim_*.deb "$fresh/crtsim.deb"

# shellcheck disable=SC2016 # $1 is for the inner shell.
unshare --mount bash -ec 'mount --rbind /proc "$1/proc"; mount --rbind /dev "$1/dev"; chroot "$1" bash -es' _ "$fresh" <<'END'
export DEBIAN_FRONTEND=noninteractive HOME=/root
apt-get update -qq
apt-get install -y -qq --no-install-recommends /crtsim.deb >/dev/null </dev/null
cd /tmp
crtsim run /usr/share/crtsim/examples/demo.dl
crtsim verify --engine /usr/share/crtsim/rtl/bresenham_line.sv
apt-get purge -y -qq --autoremove crtsim >/dev/null </dev/null
cd /crtsim
./run demo </dev/null
./run test </dev/null
END
