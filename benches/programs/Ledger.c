// The twin of Ledger.java.
#include "twin.h"

typedef struct {
    int entries;
    int64_t balance, turnover;
    uint64_t checksum;
} Account;

static void post(Account *account, int amount) {
    account->entries++;
    account->balance += amount;
    account->checksum = account->checksum * 31 + account->balance;
    account->turnover += abs(amount);

    // An amount has at most five digits, so %g prints what Java does unless it is whole.
    printf(amount % 100 ? "%d\t%s\t%g\n" : "%d\t%s\t%.1f\n", account->entries, amount < 0 ? "withdrawal" : "deposit",
           abs(amount) / 100.0);
    printf("\tbalance in cents %" PRId64 ", overdrawn %s\n", account->balance, account->balance < 0 ? "true" : "false");
}

static void print_summary(const Account *account) {
    printf("Turnover in cents: %" PRId64 "\nAverage entry: ", account->turnover);
    print_double(account->turnover / 100.0 / account->entries);
    putchar('\n');
}

int main(void) {
    int rounds = 200;
    Account account = {0};
    uint32_t seed = 1;
    for (int round = 0; round < rounds; round++) {
        printf("Page %d of %d\n", round + 1, rounds);
        for (int line = 0; line < 1000; line++) {
            seed = seed * 69069 + 1;
            post(&account, (int32_t)seed / 4096 % 50000);
        }
        print_summary(&account);
    }
    print_long(account.checksum);
}
