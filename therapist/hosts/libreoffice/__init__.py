"""The LibreOffice extension. extension/ runs inside LibreOffice; package.py builds it into an .oxt and installs it."""
