package programs.offheap;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.UnpooledByteBufAllocator;
import java.util.ArrayList;
import java.util.List;

/** Forgets to release one kind of buffer. */
public final class NettyLeak {
  private static final List<ByteBuf> pending = new ArrayList<>();

  private NettyLeak() {}

  public static void main(String[] args) {
    UnpooledByteBufAllocator allocator = UnpooledByteBufAllocator.DEFAULT;
    for (int i = 0; i < 20; i++) {
      ByteBuf request = allocator.directBuffer(50_000); // released
      ByteBuf response = allocator.directBuffer(10_000); // leaked
      request.release();
      pending.add(request);
      pending.add(response);
    }
  }
}
