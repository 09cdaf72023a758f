// Heavy printing: a long bank statement of ints, longs, doubles, booleans and strings, piece by piece and by line.
class Ledger {
    public static void main(String[] args) {
        int rounds = 200;
        Account account = new Account();
        int seed = 1;
        int round = 0;
        while (round < rounds) {
            System.out.println("Page " + (round + 1) + " of " + rounds);
            int line = 0;
            while (line < 1000) {
                seed = seed * 69069 + 1;
                account.post(seed / 4096 % 50000);
                line = line + 1;
            }
            account.printSummary();
            round = round + 1;
        }
        System.out.println(account.checksum);
    }
}

class Account {
    int entries;
    long balance;
    long turnover;
    long checksum;

    // Amounts are in cents.
    void post(int amount) {
        entries = entries + 1;
        balance = balance + amount;
        checksum = checksum * 31 + balance;

        System.out.print(entries);
        if (amount < 0) {
            turnover = turnover - amount;
            System.out.print("\twithdrawal\t");
            System.out.println(-amount / 100.0);
        } else {
            turnover = turnover + amount;
            System.out.print("\tdeposit\t");
            System.out.println(amount / 100.0);
        }
        System.out.println("\tbalance in cents " + balance + ", overdrawn " + (balance < 0));
    }

    void printSummary() {
        System.out.print("Turnover in cents: ");
        System.out.println(turnover);
        System.out.print("Average entry: ");
        System.out.println(turnover / 100.0 / entries);
        System.out.println();
    }
}
