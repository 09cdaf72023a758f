class Account {
    int balance;
    void deposit(int amount) { balance = balance + amuont; } //~ ERROR E0402 did you mean `amount`?

    void mistakes(Account other) {
        Acount copy; //~ ERROR E0401 did you mean `Account`?
        bool flag; //~ ERROR E0401 did you mean `boolean`?
        string name; //~ ERROR E0401 did you mean `String`?
        other.balanse = 1; //~ ERROR E0403 did you mean `balance`?
        other.Deposit(1); //~ ERROR E0404 did you mean `deposit`?
        other.interest(); //~ ERROR E0404 the subclass `Savings` has it
        other = Account(); //~ ERROR E0404 `new Account()`
        balance = deposit; //~ ERROR E0402 is a method
        balance = "a".lenght(); //~ ERROR E0404 did you mean `length`?
        system.out.println(1); //~ ERROR E0402 did you mean `System`?
        System.println(1); //~ ERROR E0404 did you mean `System.out.println`?
        System.out.printLn(1); //~ ERROR E0404 did you mean `println`?
    }
}

class Savings extends Account {
    void interest() {}
}
