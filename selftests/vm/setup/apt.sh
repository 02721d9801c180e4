# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian packages of any release and architecture, from the host's mirrors. The apt state is
# private, so this needs no root and the host's dpkg architectures stay as they are.

# host_sources [FIELD]...: the URIs in the host's package lists, except the installer's medium.
# Debian's containers keep no package cache, so each call would parse the lists again without ours.
host_sources() {
	mkdir -p "$CACHE/apt"
	# shellcheck disable=SC2016 # apt expands the field
	apt-get -o Dir::Cache::pkgcache="$CACHE/apt/host.bin" indextargets \
		--format '$(REPO_URI)' "$@" | sed '/^cdrom:/d'
}

# mirror VARIABLE LABEL [SUFFIX]: the URI of the archive "Debian" or "Debian-Security": the one in
# VARIABLE, or the host's, or else debootstrap's default with SUFFIX.
mirror() {
	local uri=${!1-}

	if [[ -z $uri ]]; then
		[[ $(host_sources) ]] || as_root apt-get -qq update >&2 || true
		uri=$(host_sources 'Origin: Debian' "Label: $2" | sed -n 1p)
	fi
	if [[ -z $uri ]]; then
		need debootstrap || exit
		uri=$(sed -n "s/^DEF_MIRROR=\"\(.*\)\"$/\1${3-}/p" "$(command -v debootstrap)")
		say "  apt has no source for the archive $2; taking debootstrap's default, $uri"
	fi
	[[ $uri =~ ^[a-z+]+:[^[:space:]]+$ ]] ||
		die "'$uri' is no URI; set $1 to that of a mirror of the archive $2"
	echo "$uri"
}

# apt_sources SUITE: sources.list lines for a release, or for a release and its -backports.
# Debian 12 gets its Linux 6.12 through the security archive, so that one is not optional.
apt_sources() {
	local keyring=/usr/share/keyrings/debian-archive-keyring.gpg
	local deb="deb [signed-by=$keyring]" release=${1%-backports} main security

	command -v apt-get >/dev/null || die "this needs apt; run it in a container of Debian 12 or 13"
	[[ -f $keyring ]] || need debian-archive-keyring || exit
	main=$(mirror MONOLCD_MIRROR Debian) || exit
	security=$(mirror MONOLCD_SECURITY_MIRROR Debian-Security -security) || exit

	echo "$deb $main $release main"
	[[ $1 == "$release" ]] || echo "$deb $main $1 main"
	echo "$deb $security $release-security main"
}

# apt_open SUITE ARCH: select the apt state that the functions below use. ARCH may be "source".
# The lists are always updated, because old kernels leave the archive. The state stays locked until
# the calling (sub)shell ends or calls apt_open again.
apt_open() {
	APT_SUITE=$1
	APT_STATE=$CACHE/apt/$APT_SUITE-$2
	mkdir -p "$APT_STATE"/{lists,archives}/partial "$APT_STATE/empty"
	exec 8>>"$APT_STATE.lock"
	flock 8

	apt_sources "$1" >"$APT_STATE/sources.list"
	[[ $2 != source ]] || sed -i 's/^deb /deb-src /' "$APT_STATE/sources.list"
	: >"$APT_STATE/status"
	cat >"$APT_STATE/apt.conf" <<-EOF
		#clear APT::Architectures;
		#clear APT::Update::Pre-Invoke;
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
		#clear Acquire::IndexTargets::deb::DEP-11;
		APT::Architecture "$2";
		APT::Architectures { "$2"; };
		APT::Default-Release "";
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Dir::Cache "$APT_STATE";
		Dir::Cache::pkgcache "pkgcache.bin";
		Dir::Etc::Preferences "$APT_STATE/status";
		Dir::Etc::PreferencesParts "$APT_STATE/empty";
		Dir::Etc::SourceList "$APT_STATE/sources.list";
		Dir::Etc::SourceParts "$APT_STATE/empty";
		Dir::State "$APT_STATE";
		Dir::State::status "$APT_STATE/status";
	EOF
	say "  reading Debian's package lists ($1, $2)"
	apt_get update --error-on=any ||
		die "cannot read the archive named above; check the network, or give another URI" \
			"in MONOLCD_MIRROR, or in MONOLCD_SECURITY_MIRROR for the security archive"
}

apt_get() {
	apt-get -c "$APT_STATE/apt.conf" -qq "$@"
}

# Delete what an earlier run left among the downloads, but keep the package cache.
apt_clean() {
	apt_get -o Dir::Cache::pkgcache= clean
}

apt_cache() {
	apt-cache -c "$APT_STATE/apt.conf" "$@"
}

# apt_depends PACKAGE REGEX: the direct dependencies of PACKAGE whose names match.
apt_depends() {
	apt_cache depends "$1" | sed -n 's/^ *|\?Depends: <\?\([^:>]*\).*/\1/p' | grep -E "$2" ||
		die "Debian's $1 is missing, or depends on nothing like $2"
}

# apt_open_kernel SUITE ARCH SERIES FLAVOUR: apt_open, and set KERNEL_RELEASE to the newest kernel
# that the host can build for. SERIES is a regular expression, such as 6.12.
#
# The metapackages are no guide: they come with the signed images, which may arrive days after the
# headers of the release before have left. Architectures are uploaded one by one, too.
apt_open_kernel() {
	local tools headers

	apt_open "$1" "$(dpkg --print-architecture)"
	tools=$(apt_cache pkgnames linux-kbuild-)
	apt_open "$1" "$2"
	headers=$(apt_cache pkgnames linux-headers- | sort -rV)

	while read -r KERNEL_RELEASE; do
		grep -qxF "$(kernel_common)" <<<"$headers" && grep -qxF "$(kernel_kbuild)" <<<"$tools" &&
			return
	done < <(sed -En "s/^linux-headers-($3\.[0-9]+(-[0-9]+|\+[^-]+)-$4)\$/\1/p" <<<"$headers")
	die "Debian's $1 has no complete headers for Linux $3 on $4; its mirror may be in the" \
		"middle of an update, so try again later"
}

# The packages that the headers of KERNEL_RELEASE need beside them.
kernel_common() {
	apt_depends "linux-headers-$KERNEL_RELEASE" '^linux-headers-.*-common'
}

kernel_kbuild() {
	apt_depends "linux-headers-$KERNEL_RELEASE" '^linux-kbuild-'
}

# unpack_debs FROM DIR: unpack and delete the packages in FROM. No maintainer script runs.
unpack_debs() {
	local deb

	mkdir -p "$2"
	for deb in "$1"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x -C "$2" --keep-directory-symlink
		rm "$deb"
	done
}

# apt_unpack DIR PACKAGE...: unpack just these packages into DIR.
apt_unpack() {
	say "  fetching ${*:2}"
	apt_clean
	(cd "$APT_STATE/archives" && apt_get download "${@:2}")
	unpack_debs "$APT_STATE/archives" "$1"
}

# apt_unpack_closure DIR PACKAGE...: unpack these packages and all that they depend on.
apt_unpack_closure() {
	say "  fetching ${*:2}, with their dependencies"
	apt_clean
	apt_get install --download-only "${@:2}"
	unpack_debs "$APT_STATE/archives" "$1"
}

# nearest_version SERIES: of the versions of Linux on standard input, the newest of that series, or
# else of the nearest one. Linux 7.0 followed 6.19, so a major number counts for twenty series.
nearest_version() {
	awk -F'[^0-9]' -v major="${1%.*}" -v minor="${1#*.}" '
		{ print (20 * ($1 - major) + $2 - minor) ^ 2, $0 }' |
		sort -k1,1n -k2,2Vr | sed -n '1s/.* //p'
}

# apt_unpack_source DIR SUITE PACKAGE SERIES: the source package that is nearest to a series.
apt_unpack_source() {
	local version

	need dpkg-dev
	apt_open "$2" source
	version=$(apt_cache showsrc --only-source "$3" | sed -n 's/^Version: //p' |
		nearest_version "$4")
	[[ $version ]] || die "Debian's $2 has no source of $3"
	[[ $version == "$4".* ]] || say "  the source of $3 $4 has left the archive; taking the nearest"
	say "  fetching the source of $3 $version"
	(cd "$APT_STATE/archives" && apt_get source --download-only --only-source "$3=$version")
	dpkg-source -q --no-check --no-copy -x "$APT_STATE/archives/$3_$version.dsc" "$1"
	apt_clean
}

# merged_usr DIR: start a tree in which /bin, /lib and /sbin lead into /usr.
merged_usr() {
	mkdir -p "$1"/usr/{bin,lib,sbin}
	ln -s usr/{bin,lib,sbin} "$1"
}

# relative_links DIR: make absolute symbolic links stay inside DIR when the host follows them.
relative_links() {
	local link target

	find "$1" -type l -lname '/*' -printf '%p\t%l\n' | while IFS=$'\t' read -r link target; do
		ln -sfn "$(realpath -ms --relative-to="${link%/*}" "$1$target")" "$link"
	done
}
