"""The hooks, packs and registry behind therapist.plugin."""
