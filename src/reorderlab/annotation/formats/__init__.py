"""The field's file formats for annotation."""
