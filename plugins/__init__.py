"""The built-in plugins. They import only `therapist` and `therapist.plugin`, as anyone's would."""
