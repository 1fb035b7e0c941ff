import groovy.transform.CompileStatic

class Witness extends Exception {}

class Base {
    Base(Integer price) { Store.witness() }

    Base(String name) { Store.witness() }
}

class Order extends Base {
    // Which constructor this calls is decided at run time, by a switch.
    Order(List key) { super(key[0]) }
}

class Store {
    static final List<Object> kept = new ArrayList<>(1000)

    @CompileStatic
    static void witness() {
        def witness = new Witness()
        kept.add(witness)
        println('witness ' + Arrays.toString(witness.stackTrace))
    }

    @CompileStatic
    static void serve() {
        kept.add(new byte[1000]) // expect: byte[] x 200
    }
}

200.times { Store.serve() }
[1, 'tea'].each { new Order([it]) }
// The script's loader has to live until exit.
Runtime.runtime.addShutdownHook(new Thread({ Store.kept.clear() }))
