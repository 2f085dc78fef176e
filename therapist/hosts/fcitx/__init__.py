"""The Fcitx 5 engine. Its C++ source in engine/ draws what `therapist session` answers, and addon.py builds it."""
