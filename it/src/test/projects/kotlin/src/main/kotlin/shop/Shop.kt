package shop

import java.util.concurrent.ArrayBlockingQueue
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOn
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.coroutines.yield

val kept = ArrayBlockingQueue<Any>(10_000)

class Witness : Exception()

data class Order(val id: Int, val price: Int = 0)

fun witness() {
    val witness = Witness()
    kept.add(witness)
    println("witness " + witness.stackTrace.contentToString())
}

suspend fun price(id: Int): Int {
    delay(1)
    return id * 2
}

suspend fun serve(id: Int) {
    // The coroutine suspends among the constructor's arguments, and may go on on another thread.
    val order = Order(id, price(id))
    kept.add(order.copy(price = 1))
    yield()
    val bytes = ByteArray(1000) // expect: byte[] x 200
    kept.add(bytes)
    if (id % 50 == 0) {
        withContext(Dispatchers.IO) { witness() }
        witness()
    }
}

fun main() = runBlocking {
    (1..200).map { async(Dispatchers.Default) { serve(it) } }.awaitAll()
    flow { emit(1) }.map { witness() }.flowOn(Dispatchers.Default).collect { witness() }
    withTimeoutOrNull(5) {
        try {
            delay(Long.MAX_VALUE)
        } finally {
            witness()
        }
    }
    sequence { yield(witness()) }.forEach { witness() }
}
