"""What release 24999ec did, which every later release must still do. Never loosen these."""
