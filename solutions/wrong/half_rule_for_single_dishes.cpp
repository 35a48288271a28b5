// Halves every box and packs the halves from the largest dish down. Rule 3 binds only shared
// boxes, so this wrongly leaves behind every dish above 3.
#include <algorithm>
#include <iostream>
using namespace std;
typedef long long ll;

ll halves[4], freq[7];

int main(){
	ios::sync_with_stdio(0);
	cin.tie(0);
	ll n, useless;
	cin>>n>>useless>>halves[1]>>halves[2]>>halves[3];
	while(n--){
		int x;
		cin>>x;
		freq[x]++;
	}
	ll res=0;
	for(int x=3;x>=2;x--) for(int h=x;h<=3;h++){
		ll k=min(freq[x],halves[h]);
		freq[x]-=k;
		halves[h]-=k;
		halves[1]+=k*(h-x); // the rest of the half takes 1s
		res+=k*x;
	}
	res+=min(freq[1],halves[1]+2*halves[2]+3*halves[3]);
	cout<<res<<'\n';
}
