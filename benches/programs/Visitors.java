// Double dispatch with many receivers: three visitors walk random expression trees made of ten classes of node.
class Visitors {
    public static void main(String[] args) {
        int rounds = 600;
        Generator generator = new Generator();
        Expression[] forest = new Expression[40];
        int i = 0;
        while (i < forest.length) {
            forest[i] = generator.expression(10);
            i = i + 1;
        }

        Evaluator evaluator = new Evaluator();
        Visitor cost = new CostEstimator();
        Visitor depth = new DepthMeter();
        int checksum = 0;
        int round = 0;
        while (round < rounds) {
            i = 0;
            while (i < forest.length) {
                evaluator.assign((round + i) % 8, checksum % 1000);
                checksum = checksum * 31 + forest[i].accept(evaluator);
                checksum = checksum + forest[i].accept(cost) * forest[i].accept(depth);
                i = i + 1;
            }
            round = round + 1;
        }
        System.out.println(checksum);
    }
}

class Expression {
    public int accept(Visitor v) { return 0; }
}

class Constant extends Expression {
    int value;

    public Expression init(int n) {
        value = n;
        return this;
    }

    public int accept(Visitor v) { return v.visit(this); }
}

class Variable extends Expression {
    int slot;

    public Expression init(int index) {
        slot = index;
        return this;
    }

    public int accept(Visitor v) { return v.visit(this); }
}

class Unary extends Expression {
    Expression operand;

    public Expression init(Expression e) {
        operand = e;
        return this;
    }
}

class Binary extends Expression {
    Expression left;
    Expression right;

    public Expression init(Expression l, Expression r) {
        left = l;
        right = r;
        return this;
    }
}

class Negate extends Unary {
    public int accept(Visitor v) { return v.visit(this); }
}

class Absolute extends Unary {
    public int accept(Visitor v) { return v.visit(this); }
}

class Plus extends Binary {
    public int accept(Visitor v) { return v.visit(this); }
}

class Minus extends Binary {
    public int accept(Visitor v) { return v.visit(this); }
}

class Times extends Binary {
    public int accept(Visitor v) { return v.visit(this); }
}

class Maximum extends Binary {
    public int accept(Visitor v) { return v.visit(this); }
}

class Less extends Binary {
    public int accept(Visitor v) { return v.visit(this); }
}

class IfPositive extends Expression {
    Expression condition;
    Expression then;
    Expression otherwise;

    public Expression init(Expression c, Expression t, Expression o) {
        condition = c;
        then = t;
        otherwise = o;
        return this;
    }

    public int accept(Visitor v) { return v.visit(this); }
}

class Visitor {
    public int visit(Constant e) { return 0; }
    public int visit(Variable e) { return 0; }
    public int visit(Negate e) { return 0; }
    public int visit(Absolute e) { return 0; }
    public int visit(Plus e) { return 0; }
    public int visit(Minus e) { return 0; }
    public int visit(Times e) { return 0; }
    public int visit(Maximum e) { return 0; }
    public int visit(Less e) { return 0; }
    public int visit(IfPositive e) { return 0; }
}

class Evaluator extends Visitor {
    private int[] variables = new int[8];

    public void assign(int slot, int value) { variables[slot] = value; }

    public int visit(Constant e) { return e.value; }
    public int visit(Variable e) { return variables[e.slot]; }
    public int visit(Negate e) { return -e.operand.accept(this); }
    public int visit(Plus e) { return e.left.accept(this) + e.right.accept(this); }
    public int visit(Minus e) { return e.left.accept(this) - e.right.accept(this); }
    public int visit(Times e) { return e.left.accept(this) * e.right.accept(this); }

    public int visit(Absolute e) {
        int value = e.operand.accept(this);
        if (value < 0) return -value;
        return value;
    }

    public int visit(Maximum e) {
        int left = e.left.accept(this);
        int right = e.right.accept(this);
        if (left > right) return left;
        return right;
    }

    public int visit(Less e) {
        if (e.left.accept(this) < e.right.accept(this)) return 1;
        return 0;
    }

    public int visit(IfPositive e) {
        if (e.condition.accept(this) > 0) return e.then.accept(this);
        return e.otherwise.accept(this);
    }
}

// Roughly how many cycles the expression would take.
class CostEstimator extends Visitor {
    private int operands(Binary e) { return e.left.accept(this) + e.right.accept(this); }

    public int visit(Variable e) { return 2; }
    public int visit(Negate e) { return 1 + e.operand.accept(this); }
    public int visit(Absolute e) { return 2 + e.operand.accept(this); }
    public int visit(Plus e) { return 1 + operands(e); }
    public int visit(Minus e) { return 1 + operands(e); }
    public int visit(Times e) { return 3 + operands(e); }
    public int visit(Maximum e) { return 2 + operands(e); }
    public int visit(Less e) { return 2 + operands(e); }

    public int visit(IfPositive e) {
        return 5 + e.condition.accept(this) + (e.then.accept(this) + e.otherwise.accept(this)) / 2;
    }
}

class DepthMeter extends Visitor {
    private int max(int a, int b) {
        if (a > b) return a;
        return b;
    }

    private int deeper(Expression a, Expression b) { return max(a.accept(this), b.accept(this)); }

    public int visit(Negate e) { return 1 + e.operand.accept(this); }
    public int visit(Absolute e) { return 1 + e.operand.accept(this); }
    public int visit(Plus e) { return 1 + deeper(e.left, e.right); }
    public int visit(Minus e) { return 1 + deeper(e.left, e.right); }
    public int visit(Times e) { return 1 + deeper(e.left, e.right); }
    public int visit(Maximum e) { return 1 + deeper(e.left, e.right); }
    public int visit(Less e) { return 1 + deeper(e.left, e.right); }
    public int visit(IfPositive e) { return 1 + max(e.condition.accept(this), deeper(e.then, e.otherwise)); }
}

class Generator {
    private int seed = 31337;

    private int random(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed / 65536 + 32768) % bound;
    }

    public Expression expression(int depth) {
        if (depth == 0) {
            if (random(2) == 0) return new Constant().init(random(100));
            return new Variable().init(random(8));
        }
        int kind = random(8);
        Expression first = expression(depth - 1);
        if (kind == 0) return new Negate().init(first);
        if (kind == 1) return new Absolute().init(first);
        Expression second = expression(depth - 1);
        if (kind == 2) return new Plus().init(first, second);
        if (kind == 3) return new Minus().init(first, second);
        if (kind == 4) return new Times().init(first, second);
        if (kind == 5) return new Maximum().init(first, second);
        if (kind == 6) return new Less().init(first, second);
        return new IfPositive().init(first, second, expression(depth - 1));
    }
}
