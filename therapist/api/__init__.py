"""The public interface for programs that are built on the library, beside `therapist` itself.

The commands, the hosts and the workbench use nothing else. A module for each subject lets a command load only its own.
"""
