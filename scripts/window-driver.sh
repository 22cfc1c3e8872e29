# shellcheck shell=bash
# Drives the window of "zebra samp" under Xvfb. Sourced by .ci/window and scripts/make-images.
# Needs root, xvfb, xdotool and iproute2.

# Starts the calling script again, in a scratch folder that holds a copy of the samples. Its network
# namespace has loopback only, so the hub hears nobody; its process namespace ends all that it starts.
isolate() {
  if [ -n "${ZEBRA_HOME:-}" ] && [ $$ = 1 ]; then
    ip link set lo up
    return
  fi
  ZEBRA_HOME=$(cd "$(dirname "$0")/.." && pwd)
  local script work status=0
  script=$(realpath "$0")
  # A stale jar cannot be rebuilt without the network.
  "$ZEBRA_HOME/scripts/zebra" --version
  work=$(mktemp -d)
  cp -r "$ZEBRA_HOME/samples" "$work"
  (cd "$work" && ZEBRA_HOME=$ZEBRA_HOME HOME=$work PATH=$ZEBRA_HOME/scripts:$PATH \
    SAMP_HUB=std-lockurl:file://$work/samp.lock ZEBRA_OPTS=-Duser.home=$work \
    timeout --signal=KILL 600 unshare --net --pid --fork --kill-child --mount-proc "$script") || status=$?
  rm -rf "$work"
  exit $status
}

fail() {
  echo "FAILED: $1" >&2
  xdotool search --onlyvisible --name . getwindowname %@ >&2 || true
  cat zebra.log >&2
  exit 1
}

# await WHAT COMMAND...: waits up to a minute for the command to succeed.
await() {
  local what=$1 end=$((SECONDS + 60))
  shift
  until "$@" >/dev/null 2>&1; do
    [ $SECONDS -lt $end ] || fail "waited in vain for $what"
    sleep 0.2
  done
}

# Waits for a window whose whole title matches, and gives it the keyboard.
focus() {
  await "a window called '$1'" xdotool search --onlyvisible --name "^$1\$"
  sleep 0.5
  # With no window manager, Java takes the keyboard only when it is clicked.
  xdotool search --onlyvisible --name "^$1\$" windowraise windowfocus mousemove --window %1 2 40 click 1
  sleep 0.5
}

# start_window PARAMETER...: the window fills the screen, and $zebra is its process.
start_window() {
  Xvfb -displayfd 3 -screen 0 1400x850x24 -nolisten tcp -nolisten unix 3>display >xvfb.log 2>&1 &
  await "the X server" test -s display
  DISPLAY=:$(cat display)
  export DISPLAY
  zebra samp "$@" >zebra.log 2>&1 &
  # shellcheck disable=SC2034 # For the caller.
  zebra=$!
  focus zebra
}

# choose_file SHORTCUT DIALOG-TITLE FILE
choose_file() {
  xdotool key "$1"
  focus "$2"
  # The keyboard reaches the field a moment after it is asked for.
  xdotool key alt+n sleep 1 key ctrl+a
  xdotool type "$3"
  xdotool key Return
}

# click_in TITLE X Y: raises a window of any program, and clicks at a place within it.
click_in() {
  await "a window called '$1'" xdotool search --onlyvisible --name "^$1\$"
  xdotool search --onlyvisible --name "^$1\$" windowmove 0 0 windowraise
  sleep 1
  click "$2" "$3"
}

click() {
  xdotool mousemove "$1" "$2" click 1
}
