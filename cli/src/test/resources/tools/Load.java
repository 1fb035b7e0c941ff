class Load {
  static byte[] kept = new byte[8];
}
