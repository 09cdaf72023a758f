// A bytecode interpreter: a stack machine with its state in fields runs three small assembled programs.
class Interpreter {
    public static void main(String[] args) {
        int rounds = 120;
        Machine machine = new Machine();
        Code fibonacci = new Samples().fibonacci();
        Code collatz = new Samples().collatz();
        Code sieve = new Samples().sieve();

        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            checksum = checksum * 31 + machine.run(fibonacci, 20 + round % 3);
            checksum = checksum * 31 + machine.run(collatz, 400 + round % 100);
            checksum = checksum * 31 + machine.run(sieve, 9000 + round % 1000);
            round = round + 1;
        }
        System.out.println(checksum);
        System.out.println(machine.getSteps());
    }
}

class Op {
    static int PUSH = 0, LOAD = 1, STORE = 2, ADD = 3, SUBTRACT = 4, MULTIPLY = 5, DIVIDE = 6, REMAINDER = 7;
    static int LESS = 8, JUMP = 9, JUMP_IF_ZERO = 10, CALL = 11, RETURN = 12, READ = 13, WRITE = 14, HALT = 15;
}

// Every instruction is two words: an operation and its operand.
class Code {
    private int[] words = new int[256];
    private int size;

    public int wordAt(int address) { return words[address]; }
    public int here() { return size; }

    public Code emit(int operation, int operand) {
        words[size] = operation;
        words[size + 1] = operand;
        size = size + 2;
        return this;
    }

    public Code op(int operation) { return emit(operation, 0); }
    public Code push(int value) { return emit(Op.PUSH, value); }
    public Code load(int slot) { return emit(Op.LOAD, slot); }
    public Code store(int slot) { return emit(Op.STORE, slot); }
    public Code increase(int slot) { return load(slot).push(1).op(Op.ADD).store(slot); }

    // Emits a jump whose target is filled in later by `land`.
    public int jumpIfZero() {
        op(Op.JUMP_IF_ZERO);
        return size - 1;
    }

    public void land(int jump) { words[jump] = size; }
}

// Each program finds its argument in slot 0.
class Samples {
    private Code code = new Code();

    public Code fibonacci() {
        code.load(0).emit(Op.CALL, 6).op(Op.HALT);
        int start = code.here();
        int large = code.load(0).push(2).op(Op.LESS).jumpIfZero();
        code.load(0).op(Op.RETURN).land(large);
        code.load(0).push(1).op(Op.SUBTRACT).emit(Op.CALL, start);
        code.load(0).push(2).op(Op.SUBTRACT).emit(Op.CALL, start);
        return code.op(Op.ADD).op(Op.RETURN);
    }

    // The total length of the Collatz sequences of all numbers up to the argument.
    public Code collatz() {
        code.push(0).store(1);
        int outer = code.here();
        int done = code.load(0).jumpIfZero();
        code.load(0).store(2);
        int inner = code.here();
        int reachedOne = code.push(1).load(2).op(Op.LESS).jumpIfZero();
        int even = code.increase(1).load(2).push(2).op(Op.REMAINDER).jumpIfZero();
        code.load(2).push(3).op(Op.MULTIPLY).push(1).op(Op.ADD).store(2).emit(Op.JUMP, inner).land(even);
        code.load(2).push(2).op(Op.DIVIDE).store(2).emit(Op.JUMP, inner).land(reachedOne);
        code.load(0).push(1).op(Op.SUBTRACT).store(0).emit(Op.JUMP, outer).land(done);
        return code.load(1).op(Op.HALT);
    }

    // The number of primes below the argument. A composite is marked with the argument, so old marks do not count.
    public Code sieve() {
        code.push(0).store(1).push(2).store(2);
        int outer = code.here();
        int done = code.load(2).load(0).op(Op.LESS).jumpIfZero();
        int composite = code.load(2).op(Op.READ).load(0).op(Op.SUBTRACT).jumpIfZero();
        code.increase(1).load(2).load(2).op(Op.MULTIPLY).store(3);
        int inner = code.here();
        int crossedOut = code.load(3).load(0).op(Op.LESS).jumpIfZero();
        code.load(3).load(0).op(Op.WRITE).load(3).load(2).op(Op.ADD).store(3).emit(Op.JUMP, inner);
        code.land(composite);
        code.land(crossedOut);
        code.increase(2).emit(Op.JUMP, outer).land(done);
        return code.load(1).op(Op.HALT);
    }
}

class IntStack {
    private int[] items = new int[256];
    private int size;

    public void clear() { size = 0; }

    public void push(int value) {
        items[size] = value;
        size = size + 1;
    }

    public int pop() {
        size = size - 1;
        return items[size];
    }
}

class Machine {
    private IntStack operands = new IntStack();
    private IntStack returns = new IntStack();
    // Each call has four slots, which start at `frame`.
    private int[] slots = new int[1024];
    private int[] memory = new int[10000];
    private Code code;
    private int counter;
    private int frame;
    private boolean running;
    private long steps;

    public long getSteps() { return steps; }

    public int run(Code program, int argument) {
        code = program;
        counter = 0;
        frame = 0;
        operands.clear();
        returns.clear();
        setSlot(0, argument);
        running = true;
        while (running) {
            step();
        }
        return operands.pop();
    }

    private int getSlot(int slot) { return slots[frame + slot]; }
    private void setSlot(int slot, int value) { slots[frame + slot] = value; }

    private int fetch() {
        int word = code.wordAt(counter);
        counter = counter + 1;
        return word;
    }

    private void step() {
        int operation = fetch();
        int operand = fetch();
        steps = steps + 1;
        if (operation == Op.PUSH) {
            operands.push(operand);
        } else if (operation == Op.LOAD) {
            operands.push(getSlot(operand));
        } else if (operation == Op.STORE) {
            setSlot(operand, operands.pop());
        } else if (operation <= Op.LESS) {
            int right = operands.pop();
            int left = operands.pop();
            operands.push(calculate(operation, left, right));
        } else if (operation == Op.JUMP) {
            counter = operand;
        } else if (operation == Op.JUMP_IF_ZERO) {
            if (operands.pop() == 0) {
                counter = operand;
            }
        } else if (operation == Op.CALL) {
            enter(operand);
        } else if (operation == Op.RETURN) {
            leave();
        } else if (operation == Op.READ) {
            operands.push(memory[operands.pop()]);
        } else if (operation == Op.WRITE) {
            int value = operands.pop();
            memory[operands.pop()] = value;
        } else {
            running = false;
        }
    }

    private int calculate(int operation, int left, int right) {
        if (operation == Op.ADD) return left + right;
        if (operation == Op.SUBTRACT) return left - right;
        if (operation == Op.MULTIPLY) return left * right;
        if (operation == Op.DIVIDE) return left / right;
        if (operation == Op.REMAINDER) return left % right;
        if (left < right) return 1;
        return 0;
    }

    private void enter(int address) {
        returns.push(counter);
        frame = frame + 4;
        setSlot(0, operands.pop());
        counter = address;
    }

    private void leave() {
        frame = frame - 4;
        counter = returns.pop();
    }
}
