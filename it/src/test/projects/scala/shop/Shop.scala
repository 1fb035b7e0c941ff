package shop

import java.util.concurrent.ArrayBlockingQueue
import scala.concurrent.ExecutionContext.Implicits.global
import scala.concurrent.duration.Duration
import scala.concurrent.{Await, Future}
import scala.util.control.Breaks.{break, breakable}

final class Witness extends Exception

final class Order(val id: Int, val price: Int)

trait Stocked {
  Shop.witness()
  lazy val stock: Unit = Shop.witness()
}

class Base(price: Int)

final class Shelf(id: Int) extends Base(id match { case 0 => Shop.witness(); 1; case n => n }) with Stocked

object Shop {
  val kept = new ArrayBlockingQueue[AnyRef](10000)

  def witness(): Unit = {
    val witness = new Witness
    kept.add(witness)
    println(witness.getStackTrace.mkString("witness [", ", ", "]"))
  }

  def serve(id: Int): Unit = {
    // A match among the arguments puts a switch between the new and its constructor.
    val order = new Order(id, id % 3 match { case 0 => 5; case 1 => 6; case _ => 7 }) // expect: Order x 200
    val bytes = new Array[Byte](1000) // expect: byte[] x 200
    kept.add((order, bytes))
    if (id % 100 == 0) witness()
  }

  def main(args: Array[String]): Unit = {
    Class.forName("shop.Order") // or its loading would count on the line that first names it
    Await.result(Future.traverse((1 to 200).toList)(id => Future(serve(id))), Duration.Inf)
    new Shelf(0).stock
    breakable { for (i <- LazyList.from(1)) if (i == 3) break() }
    witness()
  }
}
